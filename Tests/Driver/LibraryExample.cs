using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;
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

        // The property: on random programs, no pass breaks its language or changes what the program does.
        var programs =
            from factor in Gen.Choose(0, 3)
            from term in Gen.Choose(0, 9)
            select $"printi((ord(getchar()) + {term}) * {factor})";
        Prop.ForAll(programs.ToArbitrary(), text =>
        {
            var fault = compiler.FindFault(text, input: "A");
            return (fault is null).Label($"{fault?.Message}");
        }).Check(Config.QuickThrowOnFailure.WithMaxTest(30).WithReplay(1, 3));
    }
}
