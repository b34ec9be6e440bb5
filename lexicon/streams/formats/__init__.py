"""The formats that rows come in: a module for each, behind `interface.Format`."""
