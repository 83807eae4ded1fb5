using Tiger.Driver;

HugePages.Request();
using var watch = Collector.WatchIfMemoryIsSmall();
return TigerCommand.Run(args, Terminal.OfProcess());
