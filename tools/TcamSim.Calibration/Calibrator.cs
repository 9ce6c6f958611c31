using System.Globalization;
using System.Text;
using TcamSim.Costs;
using TcamSim.Runs;
using TcamSim.Validation;

namespace TcamSim.Calibration;

/// <summary>Fits every formula, and gives the target files and the table of errors that the library embeds.</summary>
internal sealed class Calibrator
{
    private const string Virtex6 = "xc6vlx760", Virtex7 = "xc7v2000t", Artix7 = "xc7a100t", Cyclone4 = "ep4ce115";

    private readonly Dictionary<string, Target> _targets = Target.BuiltIn.ToDictionary(target => target.Name);
    private readonly StringBuilder _errors = new(
        "# Written by tools/TcamSim.Calibration: each formula over each published point, with the point in the fit and left out.\n"
        + "figure\tdesign\ttarget\tdepth\twidth\tfitted\tleftOut\n");

    public static Dictionary<string, string> Files()
    {
        var calibrator = new Calibrator();
        calibrator.FitParts();
        calibrator.FitProcesses();
        return new(calibrator._targets.Select(target => KeyValuePair.Create($"{target.Key}.json", target.Value.ToJson() + "\n")))
        {
            ["fit-errors.tsv"] = calibrator._errors.ToString(),
        };
    }

    private static double Rounded(double value) => double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private void FitParts()
    {
        // Delay scales with the feature size, and energy with that and the square of the voltage, until points say otherwise.
        Calibrate(FitErrors.Clock, "delayNs", isNative: false, (run, _) => Formulas.Delay(run), new()
        {
            ["lut"] = 1.5,
            ["blockRam"] = 2,
            ["carrySlice"] = 0.1,
            ["hop"] = 0.7,
            ["logicLevel"] = 0.5,
            ["gateLevel"] = 0.5,
            ["chainRow"] = 0.02,
            ["wire"] = 1,
            [Virtex7] = Scale(Virtex7, voltsPower: 0),
            [Artix7] = Scale(Artix7, voltsPower: 0),
            [Cyclone4] = Scale(Cyclone4, voltsPower: 0),
        });

        // A Cyclone's LUTs have four inputs instead of six, so the same logic takes more of them. An AND's LUTs are counted, not fitted.
        Calibrate(FitErrors.Logic, "logicLuts", isNative: false, (run, _) => Formulas.Logic(run), new()
        {
            ["encoderRow"] = 1,
            ["gatedMemory"] = 100,
            ["update"] = 1,
            [Cyclone4] = 2,
        }, known: new() { ["andInput"] = 1.0 / 5 });
        Dictionary<string, double> energy = Calibrate(FitErrors.Energy, "energyPj", isNative: false, EnergyTerms, new()
        {
            ["blockRamRead"] = 10,
            ["lutRead"] = 0.1,
            ["logicLut"] = 0.1,
            [Virtex7] = Scale(Virtex7, voltsPower: 2),
            [Cyclone4] = Scale(Cyclone4, voltsPower: 2),
        });

        // No paper gives energy on Artix-7, which shares its process and its blocks with Virtex-7.
        Store(Artix7, "energyPj", energy, energy[Virtex7]);
    }

    private void FitProcesses()
    {
        Calibrate(FitErrors.Clock, "delayNs", isNative: true, (run, _) => Formulas.Delay(run), new() { ["gate"] = 0.15, ["180nm"] = Scale("180nm", voltsPower: 0) });

        // No point separates the two kinds of line, so a cell is taken to load each alike.
        Dictionary<string, double> energy = Calibrate(
            FitErrors.Energy,
            "energyPj",
            isNative: true,
            (run, target) => new() { ["matchLineCell"] = EnergyTerms(run, target).Values.Sum() },
            new() { ["matchLineCell"] = 0.005, ["180nm"] = Scale("180nm", voltsPower: 2) });
        foreach (string process in _targets.Keys.Where(name => _targets[name].IsProcess).ToArray())
        {
            Store(process, "energyPj", new() { ["searchLineCell"] = energy["matchLineCell"] }, energy.GetValueOrDefault(process, 1));
        }
    }

    private Dictionary<string, double> EnergyTerms(RunSummary run, Target target) =>
        Formulas.Events(run, target.IsProcess ? 0 : _targets[target.Name].Weigh("logicLuts", Formulas.Logic(run)))
            .Where(events => events.Count > 0).GroupBy(events => events.Event)
            .ToDictionary(kind => kind.Key, kind => kind.Sum(events => events.Count) / run.Searches);

    /// <summary>A target's factor against the reference of its kind, from its process alone.</summary>
    private double Scale(string name, int voltsPower)
    {
        (Target target, Target reference) = (_targets[name], _targets[_targets[name].IsProcess ? "70nm" : Virtex6]);
        return target["nanometres"] / reference["nanometres"] * Math.Pow(target["volts"] / reference["volts"], voltsPower);
    }

    private Dictionary<string, double> Calibrate(
        string figure,
        string section,
        bool isNative,
        Func<RunSummary, Target, Dictionary<string, double>> terms,
        OrderedDictionary<string, double> priors,
        Dictionary<string, double>? known = null)
    {
        PublishedPoint[] published = [.. PublishedPoint.All.Where(point => point.Figure == figure && _targets[point.Target].IsProcess == isNative)];
        Observation[] points = [.. published.Select(point => new Observation(point.Design, point.Target, terms(point.Run(), _targets[point.Target]), figure switch
        {
            FitErrors.Clock => 1000 / point.Value,
            FitErrors.Energy => point.Value * point.Depth * point.Width / 1000,
            _ => point.Value,
        }))];
        var fit = new Fit(priors, known ?? []);
        Dictionary<string, double> constants = fit.Solve(points);
        foreach ((int i, PublishedPoint point) in published.Index())
        {
            // The clock is fitted as a period, and reported as a rate.
            double Ratio(Dictionary<string, double> solved) => Math.Pow(Fit.Predict(solved, points[i]) / points[i].Value, figure == FitErrors.Clock ? -1 : 1);
            double leftOut = Ratio(fit.Solve([.. points[..i], .. points[(i + 1)..]]));
            _errors.Append(CultureInfo.InvariantCulture, $"{figure}\t{point.Design}\t{point.Target}\t{point.Depth}\t{point.Width}\t{Ratio(constants):F3}\t{leftOut:F3}\n");
        }

        foreach (string name in _targets.Keys.Where(name => _targets[name].IsProcess == isNative).ToArray())
        {
            Store(name, section, constants, constants.GetValueOrDefault(name, 1));
        }

        return constants;
    }

    private void Store(string target, string section, Dictionary<string, double> constants, double factor) => _targets[target] = _targets[target].With(
        constants.Where(constant => !_targets.ContainsKey(constant.Key)).Select(constant => KeyValuePair.Create($"{section}.{constant.Key}", Rounded(constant.Value * factor))));
}
