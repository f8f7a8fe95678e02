@echo off
rem Starts mdp. JAVA_HOME picks the Java, and MDP_OPTS adds or overrides JVM options.
setlocal DisableDelayedExpansion

set "MDP_JVM=java.exe"
if defined JAVA_HOME set "MDP_JVM=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%MDP_JVM%" goto nojava
if not defined JAVA_HOME where /q java.exe || goto nojava

rem Two collectors cannot be named at once, so ours gives way to one in any of the variables that hold options.
set "MDP_GC=-XX:+UseSerialGC -Xmn32m -XX:PretenureSizeThreshold=100k -XX:MinHeapFreeRatio=20"
for %%v in (MDP_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do (
    if defined %%v set %%v | findstr /r /c:"+Use.*GC" >nul && set "MDP_GC="
)

"%MDP_JVM%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:MaxRAMPercentage=80 -Xss8m %MDP_GC% ^
    -Dmdp.terminal=console %MDP_OPTS% --module-path "%~dp0..\lib" --add-modules ALL-DEFAULT ^
    --module org.mdpmoments.app/org.mdpmoments.app.Main %*
exit /b %ERRORLEVEL%

:nojava
echo error: no Java was found; mdp needs Java 17 or later on the PATH or in JAVA_HOME 1>&2
exit /b 70
