"""What a builder marks out and cuts, as shapes and lists in metres. Nothing here draws."""
