"""The report: a dossier as HTML, PDF, a workbook, JSON and figure files."""
