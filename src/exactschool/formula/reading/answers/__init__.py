"""The grammar of answers and sets. A text passes through these modules in turn:

`lexer` and `brackets` make tokens, `claims` sorts them by the part that they answer, `readings`
gives each way to read their commas, and `grammar` makes the entries of `tree` from one of those.
"""
