using Shortfall.Graph.Code;

namespace Shortfall.Graph.Tests.Code;

public class CodeFingerprintTests
{
    private const string All = "Historical Kernel TailNormal";

    private static readonly Dictionary<string, string> Original = SampleBuild.Fingerprints();
    private static readonly string OriginalReport = SampleBuild.ReportFingerprint();

    [Theory]
    [InlineData("an estimator", "1.25", "1.26", "Historical")]
    [InlineData("a lambda in a shared helper", "0.95", "0.96", "Historical TailNormal")]
    [InlineData("the simulator", "250", "251", All)]
    [InlineData("an inherited member", "=> 10", "=> 11", All)]
    [InlineData("a generic type in another assembly", "7.75", "7.5", All)]
    [InlineData("a static array", "0.375", "0.376", "Kernel")]
    [InlineData("a constant span", "2.5,", "2.6,", "TailNormal")]
    [InlineData("an override of an object that it makes", "1.06", "0.9", "Kernel")]
    [InlineData("an object made through new T()", "3.49", "3.5", "Kernel")]
    [InlineData("a static interface member", "2.25", "2.125", "TailNormal")]
    [InlineData("a default interface member", "0.3125", "0.3", "TailNormal")]
    [InlineData("an iterator", "0.975", "0.99", "Kernel")]
    [InlineData("a string", "gaussian", "triangle", "Kernel")]
    [InlineData("an enum's names", "{ Floor, Ceiling }", "{ Floor, Round }", "Historical")]
    [InlineData("a file-local type", "0.4375", "0.4", "Historical")]
    [InlineData("the runtime's method that it calls", "Math.Sqrt", "Math.Cbrt", "Historical")]
    [InlineData("a package's version", "5.0.0", "5.1.0", "TailNormal")]
    [InlineData("a package that keeps its version", "0.5772", "0.5773", "TailNormal")]
    [InlineData("a thread-static field", "[ThreadStatic]", "", "Kernel")]
    [InlineData("a native library", "libm", "libother", "Kernel")]
    [InlineData("a native entry point", "\"erf\"", "\"erfc\"", "Kernel")]
    [InlineData("a native call's options", "SetLastError = false", "SetLastError = true", "Kernel")]
    [InlineData("marshalling", "UnmanagedType.I1", "UnmanagedType.Bool", "Kernel")]
    [InlineData("a layout's kind", "Sequential, Pack = 2", "Auto, Pack = 2", "Kernel")]
    [InlineData("a layout's packing", "Pack = 2", "Pack = 4", "Kernel")]
    [InlineData("a layout's size", "Size = 32", "Size = 64", "Kernel")]
    [InlineData("a field's offset", "FieldOffset(8)", "FieldOffset(0)", "Kernel")]
    [InlineData("a class's packing", "Pack = 1", "Pack = 8", "Kernel")]
    [InlineData("a class's field order", "byte C; public int D", "int D; public byte C", "Kernel")]
    [InlineData("an inline array", "InlineArray(3)", "InlineArray(4)", "Kernel")]
    [InlineData("a module initialiser", "Mode = 77", "Mode = 78", All)]
    [InlineData("no module initialiser", "[ModuleInitializer]", "", All)]
    public void An_edit_changes_exactly_the_fingerprints_that_depend_on_it(
        string what,
        string old,
        string edited,
        string expected
    ) => Assert.Equal($"{what}: {expected}", $"{what}: {Changed((old, edited))}");

    [Theory]
    [InlineData("1.25", "1.26", false)]
    [InlineData("never called", "still not", false)]
    [InlineData("250", "251", false)]
    [InlineData("\"historical\"", "\"past\"", true)]
    [InlineData("the end", "finis", true)]
    [InlineData("A title", "Another", true)]
    [InlineData("=> 10", "=> 11", true)]
    [InlineData("a page", "a leaf", true)]
    [InlineData("disposed", "gone", true)]
    public void A_program_depends_on_what_it_calls_what_others_may_call_and_properties(
        string old,
        string edited,
        bool changes
    ) => Assert.Equal(changes, SampleBuild.ReportFingerprint((old, edited)) != OriginalReport);

    [Fact]
    public void Lambdas_that_differ_only_in_their_ordinals_are_told_apart() =>
        Assert.Equal("TailNormal", Changed(("y + 11", "y + first"), ("y + 22", "y + 11"), ("y + first", "y + 22")));

    [Fact]
    public void Comments_unrelated_code_the_folder_and_our_own_version_change_nothing() =>
        Assert.Equal(
            "",
            Changed(
                ("0.1.0", "0.2.0"),
                ("namespace Sample;", "// A comment.\n\nnamespace Sample;"),
                (
                    "// new type",
                    """
                    public sealed class Evt : Estimator
                    {
                        public override double Estimate(double[] losses) =>
                            new[] { 9.5, 8.5, 7.5, 6.5 }[losses.Length] + "new".Length;
                    }
                    """
                ),
                ("name == \"historical\" ?", "name == \"evt\" ? new Evt() : name == \"historical\" ?"),
                (
                    "// new method",
                    """
                    public static double Other(double x) => Apply(y => y * x) + Apply(y => -y) + Apply(Math.Exp);
                    public static IEnumerable<int> Counts() { yield return 1; }
                    """
                )
            )
        );

    [Fact]
    public void Roots_outside_Shortfall_are_told_apart()
    {
        Type[] roots =
        [
            typeof(string),
            typeof(Random),
            typeof(List<int>),
            typeof(List<double>),
            typeof(int[]),
            typeof(Symbol[]),
            typeof(Symbol),
            typeof(FactAttribute),
            typeof(TheoryAttribute),
        ];
        Assert.Distinct(roots.Select(root => CodeFingerprint.Of(root)));
        Assert.All(roots, root => Assert.NotEmpty(CodeFingerprint.Reach(root)));
    }

    [Theory]
    [InlineData("1.25", "1.26")]
    [InlineData("0.5772", "0.5773")]
    public void A_root_outside_Shortfall_changes_with_its_assembly_and_with_what_that_refers_to(
        string old,
        string edited
    )
    {
        // The name of a file-local type holds its folder, which differs between the builds.
        var noFileLocalType = ("file static", "static");
        var original = SampleBuild.ForeignFingerprints(noFileLocalType)["Historical"];
        Assert.Equal(original, SampleBuild.ForeignFingerprints(noFileLocalType)["Historical"]);
        Assert.NotEqual(original, SampleBuild.ForeignFingerprints(noFileLocalType, (old, edited))["Historical"]);
    }

    [Fact]
    public void Every_type_of_a_real_assembly_can_be_read() =>
        Assert.All(typeof(CodeFingerprint).Assembly.GetTypes(), type =>
            Assert.Matches("^[0-9a-f]{64}$", CodeFingerprint.Of(type))
        );

    private static string Changed(params (string Old, string New)[] edits) =>
        string.Join(
            ' ',
            SampleBuild.Fingerprints(edits).Where(cell => cell.Value != Original[cell.Key]).Select(cell => cell.Key)
        );
}
