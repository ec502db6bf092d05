using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Shortfall.Graph.Code;

namespace Shortfall.Graph.Tests.Code;

/// <summary>A Shortfall in miniature, compiled with an edit: a numeric package, estimators, and a simulator.</summary>
internal static class SampleBuild
{
    private const string Package = """
        [assembly: System.Reflection.AssemblyVersion("5.0.0")]
        namespace Numerics;
        public static class Special { public static double Gamma(double x) => x + 0.5772; }
        """;

    private const string Statistics = """
        using System;
        using System.Collections.Generic;
        using System.Runtime.CompilerServices;
        using System.Runtime.InteropServices;
        [assembly: System.Reflection.AssemblyVersion("0.1.0")]
        namespace Sample;

        // new type
        public abstract class Estimator
        {
            public static Estimator Parse(string name) => name == "historical" ? new Historical() : new Kernel();
            public abstract double Estimate(double[] losses);
            public virtual int Minimum => 10;
        }

        public static class Helpers
        {
            // new method
            private static readonly double[] Weights = [0.125, 0.25, 0.375, 0.625];
            private static ReadOnlySpan<double> Nodes => [1.5, 2.5, 3.5];
            public static double TailMean(double[] losses) => Array.Find(losses, loss => loss > 0.95);
            public static double Weight(int i) => Weights[i];
            public static double Node(int i) => Nodes[i];
            public static double Scale(int x) => Apply(y => y + 11 + x);
            public static double Scale(long x) => Apply(y => y + 22 + x);
            public static double Apply(Func<double, double> f) => f(1);
            public static double Make<T>() where T : Bandwidth, new() => new T().Width;
            public static double Fold<T>(double x) where T : IStep => T.Step(x);
            public static IEnumerable<double> Levels() { yield return 0.975; }
        }

        public interface IStep { static abstract double Step(double x); }
        public struct Halve : IStep { public static double Step(double x) => x / 2.25; }
        public interface IShape { double Shape => 0.3125; }
        public sealed class Pareto : IShape;
        public abstract class Bandwidth { public abstract double Width { get; } }
        public sealed class Silverman : Bandwidth { public override double Width => 1.06; }
        public sealed class Scott : Bandwidth { public override double Width => 3.49; }
        public sealed class Box<T> { public double Size(T item) => 7.75; }
        public enum Rule { Floor, Ceiling }
        file static class Local { public static double Half => 0.4375; }

        [StructLayout(LayoutKind.Sequential, Pack = 2, Size = 32)] public struct Pair { public byte A; public long B; }
        [StructLayout(LayoutKind.Explicit)] public struct Union { [FieldOffset(8)] public long Bits; }
        [StructLayout(LayoutKind.Sequential, Pack = 1)] public class Header { public byte C; public int D; }
        [InlineArray(3)] public struct Triple { private double first; }

        public static class Native
        {
            [ThreadStatic] private static int calls;
            [DllImport("libm", EntryPoint = "erf", SetLastError = false)]
            private static extern double Call([MarshalAs(UnmanagedType.I1)] bool flag);
            public static double Use(Pair pair, Union union, Header header, Triple triple) => Call(true) + calls++;
        }

        public static class Startup
        {
            public static int Mode;
            [ModuleInitializer] public static void Initialize() => Mode = 77;
        }

        public sealed class Historical : Estimator
        {
            public override double Estimate(double[] losses) =>
                Helpers.TailMean(losses) + 1.25 + Rule.Floor.ToString().Length + Local.Half + Helpers.Apply(Math.Sqrt);
        }

        public sealed class TailNormal : Estimator
        {
            public override double Estimate(double[] losses) =>
                Helpers.TailMean(losses) * Numerics.Special.Gamma(Helpers.Node(1))
                + Helpers.Scale(1) - Helpers.Scale(1L) + Helpers.Fold<Halve>(1) + ((IShape)new Pareto()).Shape;
        }

        public sealed class Kernel : Estimator
        {
            private readonly Bandwidth bandwidth = new Silverman();
            public double Extra => Native.Use(default, default, null, default);
            public override double Estimate(double[] losses)
            {
                foreach (var level in Helpers.Levels())
                    return level * bandwidth.Width * Helpers.Weight(2) * Helpers.Make<Scott>() * "gaussian".Length;
                return 0;
            }
        }
        """;

    private const string Studies = """
        namespace Sample;
        public static class Simulator
        {
            public static double Run(Estimator estimator) =>
                estimator.Estimate(new double[250]) + new Box<int>().Size(1);
        }

        public class Page
        {
            public string Title => "A title";
            public string Unused() => "never called";
            public virtual string Footer() => "plain";
            public override string ToString() => "a page";
        }

        public sealed class Cover : Page, System.IDisposable
        {
            public void Dispose() => System.GC.KeepAlive("disposed");
        }

        public sealed class LastPage : Page
        {
            public override string Footer() => "the end";
        }

        public static class Report
        {
            public static object Write(string name) => (Estimator.Parse(name), new Cover(), Print(new LastPage()));
            private static string Print(Page page) => page.Footer();
        }
        """;

    private static readonly string[] Estimators = ["Historical", "Kernel", "TailNormal"];

    private static readonly MetadataReference Runtime = MetadataReference.CreateFromFile(
        typeof(object).Assembly.Location
    );

    // Windows cannot delete an assembly that is loaded, so each run clears the builds of the run before.
    private static readonly DirectoryInfo Builds = Emptied(Path.Join(AppContext.BaseDirectory, "sample builds"));

    /// <summary>The fingerprint of each estimator's cells. Every build has a folder of its own.</summary>
    public static Dictionary<string, string> Fingerprints(params (string Old, string New)[] edits) =>
        Fingerprints("Shortfall.Sample", edits);

    /// <summary>The fingerprint of a report that makes the estimators, but never runs them.</summary>
    public static string ReportFingerprint(params (string Old, string New)[] edits) =>
        Fingerprints("Shortfall.Sample", edits, withReport: true)["Report"];

    /// <summary>The same as the first, when the assemblies are someone else's.</summary>
    public static Dictionary<string, string> ForeignFingerprints(params (string Old, string New)[] edits) =>
        Fingerprints("Plugin", edits);

    private static Dictionary<string, string> Fingerprints(
        string product,
        (string Old, string New)[] edits,
        bool withReport = false
    )
    {
        var sources = edits.Aggregate(new[] { Package, Statistics, Studies }, (texts, edit) =>
        {
            Assert.Contains(edit.Old, string.Concat(texts), StringComparison.Ordinal);
            return [.. texts.Select(text => text.Replace(edit.Old, edit.New, StringComparison.Ordinal))];
        });

        var folder = Builds.CreateSubdirectory(Path.GetRandomFileName());
        var references = new List<MetadataReference> { Runtime };
        var context = new AssemblyLoadContext(null, isCollectible: true);
        Compile("Numerics", sources[0]);
        var statistics = Compile($"{product}.Statistics", sources[1]);
        var studies = Compile($"{product}.Studies", sources[2]);
        var simulator = studies.GetType("Sample.Simulator")!;
        var fingerprints = Estimators.ToDictionary(
            name => name,
            name => CodeFingerprint.Of(simulator) + CodeFingerprint.Of(statistics.GetType($"Sample.{name}")!)
        );
        if (withReport)
            fingerprints["Report"] = CodeFingerprint.OfProgram(studies.GetType("Sample.Report")!);
        context.Unload();
        return fingerprints;

        Assembly Compile(string name, string source)
        {
            var path = Path.Join(folder.FullName, name + ".dll");
            var options = new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                deterministic: true
            );
            var tree = CSharpSyntaxTree.ParseText(source, path: Path.ChangeExtension(path, ".cs"));
            using var image = new MemoryStream();
            var result = CSharpCompilation.Create(name, [tree], references, options).Emit(image);
            Assert.True(result.Success, string.Join('\n', result.Diagnostics));
            File.WriteAllBytes(path, image.ToArray());
            references.Add(MetadataReference.CreateFromImage(image.ToArray()));
            return context.LoadFromAssemblyPath(path);
        }
    }

    private static DirectoryInfo Emptied(string folder)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        return Directory.CreateDirectory(folder);
    }
}
