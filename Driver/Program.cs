using Tiger.Driver;

return TigerCommand.Run(args, Terminal.OfProcess());
