using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;
using Tiger.Generators;
using Tiger.Ir;
using Tiger.Ir.Cfg;

namespace Example;

internal static class Doubling
{
    // The pass: x * 2 becomes x + x.
    public static Function AddInsteadOfDoubling(Function function) => function.Rewrite(quad =>
        quad is Binary { Operator: Operator.Multiply, Right: Integer(2) } product
            ? product with { Operator = Operator.Add, Right = product.Left }
            : quad);

    public static void Show(TextWriter console)
    {
        var compiler = new Compiler().WithPass("doubling", after: "build-cfg", AddInsteadOfDoubling);

        // Compile a text, stop after a pass, and run the program as it is there.
        var upToOurs = compiler with { StopAfter = "doubling" };
        upToOurs.Compile("printi(ord(getchar()) * 2)").Switch(
            program => console.WriteLine($"{program}prints {program.Run(input: "A").Output}"),
            failure => console.WriteLine(failure.Message));

        // The test that the compiler's own passes get.
        if (compiler.FindCounterexample(count: 20) is { } counterexample)
        {
            console.WriteLine(counterexample);
            return;
        }

        // A property of your own, on programs with loops and arrays.
        var programs = TestPrograms.Arbitrary(Dialect.Appel, Features.ForLoops | Features.Arrays | Features.Printi);
        Prop.ForAll(programs, program => compiler.Compile(program.Text).AsT0.Run(program.Input) == program.Expected)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(20).WithReplay(1, 3));
    }
}
