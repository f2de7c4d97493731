"""The errors that invalid input raises. A value of the wrong type raises `TypeError`."""


class BereleError(ValueError):
    """Input of the right type that is not valid."""


class InvalidShape(BereleError):
    """Not a partition, or not the cell, row or sequence of partitions that is needed."""


class InvalidWord(BereleError):
    """Not a letter, or not the kind of word that is needed."""


class InvalidTableau(BereleError):
    """Not the kind of tableau that is needed."""


class NotInImage(BereleError):
    """An inverse was given something that the map never produces."""
