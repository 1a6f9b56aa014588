# In a source: #@dictionary 100 boats
# and then: print boats "Put on a life jacket."
- language: en
  id: 100
  words:
    - Put on a life jacket.
    - Tie up at the jetty.
- language: it
  words:
    - Indossa il giubbotto di salvataggio.
    - Ormeggia al pontile.
