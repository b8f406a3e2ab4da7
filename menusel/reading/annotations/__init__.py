"""Each kind of meaning that a workbook or a document holds outside its plain text."""
