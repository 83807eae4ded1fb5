using Tiger.Driver;

using var survival = FileSizeLimit.SurviveSignal();
return TigerCommand.Run(args, Terminal.OfProcess());
