#include "app/cli/commands.h"
int main(int argc, char** argv) {
    return lightcone::app::runCommandLine(argc, argv, [](const lightcone::app::Arguments&) { return 0; });
}
