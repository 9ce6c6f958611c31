using TcamSim.Costs;

namespace TcamSim.Runs;

/// <summary>Offers a workload's keys, one a cycle, with its updates before or among them.</summary>
internal sealed class KeyFeeder(ITcam tcam, PortDriver driver, RunReporter reporter, Workload workload)
{
    private readonly IUpdatePlanner _planner = workload.Updates?.Plan(tcam) ?? new Rewrites(workload.Table!);
    private readonly List<TableEdit> _edits = [];
    private long _untilUpdate = workload.UpdateEvery;

    public long Updates { get; private set; }

    public Activity AddActivity(Activity activity) => _planner.AddActivity(activity);

    public void Feed(IKeyReader keys)
    {
        if (workload is { Updates: not null, UpdateEvery: 0 })
        {
            CompleteAllUpdates();
        }

        var chunk = new KeyChunk(workload.Width);
        do
        {
            chunk.Clear();
            keys.Fill(chunk);
            reporter.Start();
            Offer(chunk);
            reporter.Report(keys.Progress);
        }
        while (chunk.IsFull);
    }

    private void CompleteAllUpdates()
    {
        for (reporter.Start(); OfferUpdate();)
        {
            if (Updates % RunReporter.StepsPerReport == 0)
            {
                reporter.Report(null);
                reporter.Start();
            }
        }

        driver.Drain();
        reporter.Report(null);
    }

    private void Offer(KeyChunk chunk)
    {
        int i = 0;
        try
        {
            for (; i < chunk.Count; i++)
            {
                driver.Offer(TcamInputs.Search(chunk[i]), chunk.IndexOf(i));
                if (--_untilUpdate == 0)
                {
                    _untilUpdate = workload.UpdateEvery;
                    OfferUpdate();
                }
            }
        }
        catch (ArgumentException refusal)
        {
            string place = chunk.LineOf(i) == 0 ? $"key {chunk.IndexOf(i)}: " : "";
            throw new InputException(workload.Keys!.Name, chunk.LineOf(i), place + refusal.Message, refusal);
        }
    }

    private bool OfferUpdate()
    {
        _edits.Clear();
        if (!_planner.Next(_edits))
        {
            return false;
        }

        Updates++;
        foreach (TableEdit edit in _edits)
        {
            driver.Offer(edit.Word is null ? TcamInputs.Delete(edit.Address) : TcamInputs.Write(edit.Address, edit.Word), 0);
            reporter.Note(edit, accepted: driver.Cycle - 1);
        }

        return true;
    }
}
