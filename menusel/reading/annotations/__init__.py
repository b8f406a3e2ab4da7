"""Each kind of meaning that a workbook holds outside its cells' text."""
