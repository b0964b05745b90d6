// Stands in for the library, which only the packed bundle has.
