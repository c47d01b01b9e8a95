"""What leaves the page: pictures, tables, a workbook, slides, and a sentence to quote."""
