"""The kinds of model, and the folder that holds one."""
