"""From the regions that tracing finds to a table of cases that people can read."""
