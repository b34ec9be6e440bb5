"""The file formats: one module or folder for each, behind `interface.Format`."""
