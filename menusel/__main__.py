from menusel.cli import main

raise SystemExit(main())
