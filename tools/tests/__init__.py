"""The launcher's tests: test_*.py always run, browser_*.py where there is a Chromium."""
