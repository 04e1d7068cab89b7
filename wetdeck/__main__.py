from wetdeck._cli import main

main()
