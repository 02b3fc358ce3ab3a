"""How many outputs a call has, without listing them."""
