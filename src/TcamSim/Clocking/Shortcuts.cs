namespace TcamSim.Clocking;

/// <summary>The shortcuts of <see cref="ITcam"/>, defined by <see cref="ITcam.Tick"/>. Each expects an empty pipeline.</summary>
internal static class Shortcuts
{
    public static void Update(ITcam tcam, in TcamInputs update)
    {
        tcam.Idle(tcam.BusyCycles);
        tcam.Tick(update);
        tcam.Idle(tcam.BusyCycles);
    }

    public static SearchResult Search(ITcam tcam, SearchKey key)
    {
        SkipStall(tcam);
        SearchResult? first = null;
        for (TcamInputs offer = TcamInputs.Search(key); ;)
        {
            TcamOutputs outputs = tcam.Tick(offer);
            offer = offer.Remaining(outputs);
            if (outputs.ResultValid)
            {
                first ??= outputs.Result;
                if (outputs.Result.IsLast)
                {
                    return first.Value;
                }
            }
        }
    }

    public static void SearchAll(ITcam tcam, KeyBatch keys, Span<SearchResult> results)
    {
        if (keys.Count > 0)
        {
            SkipStall(tcam);
        }

        bool isFirst = true;
        for (int sent = 0, answered = 0; answered < keys.Count;)
        {
            TcamOutputs outputs = tcam.Tick(sent < keys.Count ? TcamInputs.Search(keys[sent]) : TcamInputs.Idle);
            sent += outputs.SearchReady ? 1 : 0;
            if (outputs.ResultValid)
            {
                if (isFirst)
                {
                    results[answered] = outputs.Result;
                }

                isFirst = outputs.Result.IsLast;
                answered += isFirst ? 1 : 0;
            }
        }
    }

    /// <summary>Passes the cycles in which a search would be refused anyway.</summary>
    public static void SkipStall(ITcam tcam)
    {
        if (tcam.Timing.DuringUpdate == DuringUpdate.Stall)
        {
            tcam.Idle(tcam.BusyCycles);
        }
    }
}
