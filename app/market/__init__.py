"""Market conventions: currencies, calendars, tenors, day counts and reference rates."""
