using Tiger.Driver;

FileSizeLimit.SurviveSignal();
return TigerCommand.Run(args, Terminal.OfProcess());
