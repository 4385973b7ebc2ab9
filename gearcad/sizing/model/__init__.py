"""The one model that every search asks: from candidates to limits and criteria, on arrays."""
