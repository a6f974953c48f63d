#!import setup/prepare.csx
#!import setup/library.csx
