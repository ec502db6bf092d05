using System.Text;
using System.Text.RegularExpressions;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// The files of one job array: its script, a task file and a log for each task, and its <see cref="Submission"/> until
/// a run has seen the array end.
/// </summary>
internal sealed partial class JobFolder(ArtifactStore store, string name)
{
    private readonly string folder = Path.Combine(store.JobsFolder, name);

    public string Script => Path.Combine(folder, "job.sh");

    private string SubmissionFile => Path.Combine(folder, "submission");

    public static string NewName() => $"shortfall-{Guid.NewGuid():N}";

    /// <summary>The store's arrays that no run has seen end.</summary>
    public static List<Submission> OpenSubmissions(ArtifactStore store)
    {
        string[] folders = [];
        AtomicFile.Try(() => folders = Directory.GetDirectories(store.JobsFolder));
        return
        [
            .. folders
                .Where(path => !RealPath.IsLink(path))
                .Order(StringComparer.Ordinal)
                .Select(path => new JobFolder(store, Path.GetFileName(path)).ReadSubmission())
                .OfType<Submission>(),
        ];
    }

    /// <summary>Whether the file and its folder have names that a submission gives.</summary>
    public static bool IsJobFile(string path)
    {
        var folderName = Path.GetFileName(Path.GetDirectoryName(path));
        return JobFileName().IsMatch($"{folderName}/{Path.GetFileName(path)}");
    }

    public void Create(Submission submission, TaskCommand command, IReadOnlyList<IReadOnlyList<Work>> tasks) =>
        store.Writing(() =>
        {
            AtomicFile.Write(Script, Encoding.UTF8.GetBytes(command.Script(folder, tasks.Count)));
            for (var task = 0; task < tasks.Count; task++)
                AtomicFile.Write(TaskFile(task), ArrayTask.Format(command.Build, tasks[task]));
            AtomicFile.Write(SubmissionFile, submission.Format(store));
        });

    /// <summary>Adds what <c>sbatch</c> told. If that fails, the job can still be found by its name.</summary>
    public void Update(Submission submission) =>
        AtomicFile.Try(() => AtomicFile.Write(SubmissionFile, submission.Format(store)));

    /// <summary>What a task is to store. Empty if its file cannot be read, or is for another build.</summary>
    public IReadOnlyList<ArtifactRange> WorkOf(int task, string build)
    {
        IReadOnlyList<ArtifactRange> work = [];
        AtomicFile.Try(() => work = ArrayTask.WorkIn(TaskFile(task), build));
        return work;
    }

    public TaskLog LogOf(int task) => new TaskLog(Path.Combine(folder, $"{task}.log"));

    /// <summary>Keeps the logs of an array that has ended, and stops later runs from picking it up.</summary>
    public void Close() => AtomicFile.TryDelete(SubmissionFile);

    /// <summary>Deletes the job's own files, and the folder if that empties it.</summary>
    public void Delete()
    {
        Close();
        AtomicFile.Try(() =>
        {
            foreach (var file in Directory.GetFiles(folder).Where(IsJobFile))
                File.Delete(file);
            Directory.Delete(folder);
        });
    }

    private string TaskFile(int task) => Path.Combine(folder, $"{task}.task");

    private Submission? ReadSubmission()
    {
        byte[]? content = null;
        if (IsJobFile(SubmissionFile))
            AtomicFile.Try(() => content = AtomicFile.TryRead(SubmissionFile));
        return content is null ? null : Submission.Parse(name, content, store);
    }

    [GeneratedRegex(@"^shortfall-[0-9a-f]{32}/(job\.sh|submission|[0-9]+\.(task|log))$")]
    private static partial Regex JobFileName();
}
