from popdash.cli import main

main()
