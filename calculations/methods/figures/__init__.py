"""The sections' tables and plots. Each is handed the steps that it draws, so it follows an edited formula."""
