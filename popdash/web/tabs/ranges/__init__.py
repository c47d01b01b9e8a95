"""The tab of likely ranges, variants and sensitivity."""
