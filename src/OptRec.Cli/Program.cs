using OptRec.Cli;

Interrupt.Listen();
return Interrupt.Leave(CommandLine.Run(args));
