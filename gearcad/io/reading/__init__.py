"""Files as Notepad and Excel save them."""
