"""The ship as a value: its arrangement and loading, its file and tables, and its checks."""
