"""What the form of the teeth does to their stresses: by ISO's closed forms, or from any rack."""
