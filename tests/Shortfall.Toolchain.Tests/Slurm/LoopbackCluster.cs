using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Shortfall.Toolchain.Tests.Slurm;

/// <summary>
/// A real Slurm with two nodes, on loopback, with its own ports, key and state, and without accounting. It needs the
/// Debian packages slurmctld, slurmd, slurm-client and munge.
/// </summary>
public sealed class LoopbackCluster : IDisposable
{
    public const int MaxArraySize = 3;

    // Slurm's configuration cannot quote a space, so this is no ScratchFolder.
    private readonly string root = Directory.CreateTempSubdirectory("slurm").FullName;
    private readonly Stack<ChildProcess> daemons = [];
    private ChildProcess? controller;

    public LoopbackCluster()
    {
        try
        {
            Start();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Every Slurm command needs this, or it would look for the machine's own cluster.</summary>
    public (string Name, string Value) Variable => ("SLURM_CONF", $"{root}/slurm.conf");

    /// <summary>From now on, array tasks with these indices start and then wait until they are released.</summary>
    public void Hold(params int[] tasks) => Array.ForEach(tasks, task => File.WriteAllText($"{root}/hold.{task}", ""));

    /// <summary>The job id of a task that is being held, or null.</summary>
    public string? Held(int task) =>
        File.Exists($"{root}/held.{task}") && File.ReadAllText($"{root}/held.{task}").Trim() is { Length: > 0 } id
            ? id
            : null;

    public void Release() =>
        Array.ForEach([.. Directory.GetFiles(root, "hold.*"), .. Directory.GetFiles(root, "held.*")], File.Delete);

    /// <summary>Shuts the controller down. Its jobs run on.</summary>
    public void StopController()
    {
        controller!.Signal("TERM");
        controller.Finish();
    }

    /// <summary>Starts the controller again, with the jobs that it had.</summary>
    public void RestartController()
    {
        controller = Daemon("slurmctld", "-D");
        controller.Await(() =>
        {
            using var queue = new ChildProcess(root, ["squeue"], Variable);
            return queue.Finish().ExitCode == 0;
        });
    }

    public string Run(params string[] command)
    {
        using var process = new ChildProcess(root, command, Variable);
        var (exitCode, output, error) = process.Finish();
        Assert.True(exitCode == 0, $"{command[0]}: {error}");
        return output.Trim();
    }

    public void Dispose()
    {
        Release();
        while (daemons.TryPop(out var daemon))
            daemon.Dispose();
        Directory.Delete(root, recursive: true);
    }

    private static int[] FreePorts(int count)
    {
        var listeners = Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        listeners.ForEach(listener => listener.Dispose());
        return ports;
    }

    private void Start()
    {
        var ports = FreePorts(3);
        File.WriteAllBytes($"{root}/munge.key", RandomNumberGenerator.GetBytes(128));
        File.WriteAllText(
            $"{root}/prolog.sh",
            $$"""
            #!/bin/sh
            task=${SLURM_ARRAY_TASK_ID:-0}
            [ -e {{root}}/hold.$task ] && echo $SLURM_JOB_ID > {{root}}/held.$task
            while [ -e {{root}}/hold.$task ]; do sleep 0.1; done
            """
        );
        File.WriteAllText(
            Variable.Value,
            $"""
            ClusterName=loopback
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={ports[0]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthInfo=socket={root}/munge.socket
            StateSaveLocation={root}/state
            SlurmdSpoolDir={root}/spool-%n
            SlurmctldPidFile={root}/slurmctld.pid
            SlurmdPidFile={root}/slurmd-%n.pid
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            TaskProlog={root}/prolog.sh
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            MaxArraySize={MaxArraySize}
            NodeName=n1 NodeHostname=localhost NodeAddr=127.0.0.1 Port={ports[1]} CPUs=2 RealMemory=4000
            NodeName=n2 NodeHostname=localhost NodeAddr=127.0.0.1 Port={ports[2]} CPUs=2 RealMemory=4000
            PartitionName=usual Nodes=n1,n2 Default=YES
            PartitionName=special Nodes=n1,n2 MaxTime=60
            """
        );

        // slurmd loads a cgroup plugin even if unused. That for version 2 needs systemd, which containers lack.
        File.WriteAllText($"{root}/cgroup.conf", "CgroupPlugin=cgroup/v1\n");
        Run("chmod", "700", "prolog.sh", "munge.key");

        Daemon(
                "munged",
                "--foreground",
                "--force",
                $"--key-file={root}/munge.key",
                $"--socket={root}/munge.socket",
                $"--pid-file={root}/munged.pid",
                $"--seed-file={root}/munge.seed"
            )
            .Await(() => Path.Exists($"{root}/munge.socket"));
        controller = Daemon("slurmctld", "-D", "-c");
        controller.Await(() => File.Exists($"{root}/state/clustername"));
        foreach (var node in new[] { "n1", "n2" })
        {
            Daemon("slurmd", "-D", "-N", node)
                .Await(() => Run("sinfo", "--noheader", $"--nodes={node}", "--format=%T") == "idle");
        }
    }

    private ChildProcess Daemon(string name, params string[] arguments)
    {
        daemons.Push(new(root, [$"/usr/sbin/{name}", .. arguments], Variable));
        return daemons.Peek();
    }
}
