/* The settings of 3VIL's integrator. The quadratures of polylogs need none. */
#include "internal.h"

void TVIL_Setup(void) {}
void TVIL_ResetStepSizeParamDefaults(void) {}
void TVIL_Set_aParameter(real parameter) { (void)parameter; }
void TVIL_Set_tInitial(real start) { (void)start; }
void TVIL_SetContourDisplacement(real displacement) { (void)displacement; }
void TVIL_SetDoAnalytic(void) {}
void TVIL_UnsetDoAnalytic(void) {}
void TVIL_SetForceContour(void) {}
void TVIL_UnsetForceContour(void) {}
void TVIL_SetForceDefault(void) {}
void TVIL_UnsetForceDefault(void) {}

void TVIL_ResetStepSizeParams(real precisionGoal, int nStepsStart, int nStepsMaxCon,
                              int nStepsMaxVar, int nStepsMin)
{
    (void)precisionGoal, (void)nStepsStart, (void)nStepsMaxCon, (void)nStepsMaxVar, (void)nStepsMin;
}
