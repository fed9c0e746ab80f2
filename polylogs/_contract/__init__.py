"""What each function takes, returns and promises, declared once."""
