using Shortfall.Scripts.Components;
using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts;

/// <summary>The scripts that the specs of one manifest or command name. Each file is read once.</summary>
public sealed class ScriptFolder(InputFolder inputs) : ICatalogExtension
{
    private readonly Dictionary<string, Script> scripts = [];

    /// <summary>Whether a file of this name is in a language that Shortfall runs.</summary>
    public static bool IsScript(string name) => Language.All.Any(language => language.Owns(name));

    /// <summary>Lets <c>script(...)</c> stand in each role that a function can have.</summary>
    Resolver ICatalogExtension.Extend(Resolver catalog)
    {
        var extended = catalog
            .With<Estimator>(ScriptEstimator.Define(this))
            .With<Backtest>(ScriptBacktest.Define(this))
            .With<Interval>(ScriptInterval.Define(this, pointEstimator: () => Catalog.Estimator("historical")));
        var generators = new Category(typeof(DataGenerator), "generator", [ScriptGenerator.Define(this)]);
        var steps = new Category(typeof(ScriptStep), "step", [ScriptStep.Define(this)]);
        var metrics = new Category(typeof(UserMetric), "metric", [ScriptMetric.Define(this)]);
        return new Resolver([.. extended.Categories, generators, metrics, steps]);
    }

    /// <param name="file">As the spec gives it.</param>
    /// <exception cref="InputException">There is no such script.</exception>
    internal Script Open(string file)
    {
        var path = inputs.Resolve(file);
        lock (scripts)
        {
            if (!scripts.TryGetValue(path, out var script))
            {
                script = Read(file, path);
                scripts.Add(path, script);
            }

            return script;
        }
    }

    private Script Read(string file, string path)
    {
        var language = Language.All.FirstOrDefault(language => language.Owns(path));
        if (language is null)
        {
            var extensions = string.Join(" or ", Language.All.Select(language => language.Extension));
            throw new InputException($"the name of a script must end in {extensions}, and '{file}' does not");
        }

        if (!File.Exists(path))
        {
            var folder = Path.GetDirectoryName(path);
            var neighbours = Directory.Exists(folder) ? Directory.GetFiles(folder).Where(language.Owns) : [];
            var nearest = Suggestion.Nearest(
                Path.GetFileName(path),
                [.. neighbours.Select(other => Path.GetFileName(other))]
            );
            var hint = nearest is null ? $"it was looked for at {path}" : $"did you mean '{nearest}'?";
            throw new InputException($"there is no file '{file}'; {hint}");
        }

        return new Script(new ScriptSource(path, language, inputs), Interpreter.Find(language));
    }
}
