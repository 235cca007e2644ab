return Quickstart.CommandLine.Run(args, Valuation.Print);
