"""Runs a user's Python script for metasim. Worker.java describes the exchange."""
