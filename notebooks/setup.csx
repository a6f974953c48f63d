#!import setup/prepare.csx
#!import setup/library.csx
#!import setup/pieces.csx
