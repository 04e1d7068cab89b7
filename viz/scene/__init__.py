"""Pictures of a ship at it solved attitude: in 3D, as flat drawings, and in a live window."""
