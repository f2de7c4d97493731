"""The algorithms at work: the library's own traces, as captioned pictures."""
