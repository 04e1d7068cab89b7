"""Pictures of a ship at its solved attitude: in 3D, as flat drawings, and in a live window."""
