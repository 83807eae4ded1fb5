using System.Diagnostics.CodeAnalysis;
using CommandLine;

namespace Tiger.Driver;

/// <summary>The <c>tiger</c> command.</summary>
internal static class TigerCommand
{
    [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof(Options))]
    public static int Run(string[] arguments, Terminal terminal) => Parser.Default.ParseArguments<Options>(arguments)
        .MapResult(options => DeepStack.Run(() => Run(options, terminal)), _ => ExitStatus.Refused);

    private static int Run(Options options, Terminal terminal)
    {
        var path = options.Files.FirstOrDefault() ?? "";
        var source = new SourceFile(path, path == "" ? "" : File.ReadAllText(path).ReplaceLineEndings("\n"));
        var dialect = options.Dialect ?? (Path.GetExtension(path) == ".ir" ? "quads" : "appel");
        var settings = new Settings(
            source,
            new(),
            Enum.Parse<Dialect>(dialect.Replace("-", ""), ignoreCase: true),
            options.Level,
            !options.Unchecked,
            Enum.Parse<Allocator>(options.Allocator ?? "global", ignoreCase: true));
        var compilation = new Compilation(settings) { VerifyEach = options.VerifyEach };
        if (options.ListPasses)
        {
            foreach (var (name, pass, _) in compilation.Steps)
                terminal.Print($"{name} {pass.Input.Name} {pass.Output.Name} {pass.Purpose}\n");
            return ExitStatus.Done;
        }
        if (options.StopAfter is { } last)
            compilation = compilation.StopAfter(last);
        if (options.TimePasses)
            compilation = compilation with { Observer = each => terminal.PrintError($"{each.Step.Name,-28} {each.Elapsed.TotalMilliseconds,9:F2} ms {each.Program.Size,9}\n") };
        var outcome = compilation.Skip(options.SkipPass?.Split(',') ?? []).Run();
        foreach (var each in settings.Diagnostics.InOrder())
            terminal.PrintError($"{path}:{source.LineOf(each.Span)}:1: {(each.IsError ? "error" : "warning")}: {each.Message}\n");
        return outcome.Match(Deliver, rejection => (int)rejection.Category, Report);

        int Deliver(Il program)
        {
            if (options.Run)
                return new Host(source, terminal.Input, new BufferedStream(terminal.Output), terminal.Errors).Run((IRunnable)program).Status;
            if (options.Output == "-" || options.StopAfter is not null)
                terminal.Print(program.ToString());
            else if (!options.Check)
                File.WriteAllText(options.Output ?? Path.ChangeExtension(path, ".s"), program.ToString());
            return ExitStatus.Done;
        }

        int Report(CompilerFault fault)
        {
            terminal.PrintError($"tiger: internal error: {fault}\n");
            if (Environment.GetEnvironmentVariable("TIGER_TRACE") is not null)
                terminal.PrintError($"{fault.Cause}\n");
            return ExitStatus.CompilerFault;
        }
    }
}
