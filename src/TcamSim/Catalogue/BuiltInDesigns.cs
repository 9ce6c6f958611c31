using TcamSim.Designs;

namespace TcamSim.Catalogue;

/// <summary>The designs that come with the library.</summary>
internal static class BuiltInDesigns
{
    private const string Wright = "Wright and Sachdev, Transistor-Level Fault Analysis and Test Algorithm Development for Ternary Dynamic CAMs";
    private const string Reviriego = "Reviriego, Pontarelli and Ullah, Error Detection and Correction in SRAM Emulated TCAMs, 2018";

    public static DesignCatalogue Catalogue { get; } = new(
    [
        DesignInfo.From<NativeOptions>(
            NativeTcam.Name, "Full-custom ternary cells with match lines and search masks.", (d, w, o) => new NativeTcam(d, w, o), Wright),
        DesignInfo.From<BramOptions>(
            BramTcam.Name, "A block RAM for each slice of the key, a column for each word.", (d, w, o) => new BramTcam(d, w, o), Reviriego),
        DesignInfo.From<LutramOptions>(
            LutramTcam.Name, "The same in distributed RAM, with short slices.", (d, w, o) => new LutramTcam(d, w, o), Reviriego),
    ]);
}
