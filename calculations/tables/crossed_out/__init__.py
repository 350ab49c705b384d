"""What a workbook's author struck out or hid. calamine gives only values, so the formatting is read here."""
