"""The dashboard, and the pages for presenting, embedding and importing."""
