<?xml version="1.0" encoding="UTF-8"?>
<Project xmlns="http://schemas.microsoft.com/project"><Title>Yard</Title><StartDate>2027-03-01T08:00:00</StartDate><CalendarUID>1</CalendarUID><Calendars><Calendar><UID>1</UID><Name>Calendar 1</Name><IsBaseCalendar>1</IsBaseCalendar><BaseCalendarUID>-1</BaseCalendarUID><WeekDays><WeekDay><DayType>1</DayType><DayWorking>0</DayWorking></WeekDay>
<WeekDay><DayType>2</DayType><DayWorking>1</DayWorking><WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime></WorkingTime>
<WorkingTime><FromTime>13:00:00</FromTime><ToTime>17:00:00</ToTime></WorkingTime>
</WorkingTimes></WeekDay>
<WeekDay><DayType>3</DayType><DayWorking>1</DayWorking><WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime></WorkingTime>
<WorkingTime><FromTime>13:00:00</FromTime><ToTime>17:00:00</ToTime></WorkingTime>
</WorkingTimes></WeekDay>
<WeekDay><DayType>4</DayType><DayWorking>1</DayWorking><WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime></WorkingTime>
<WorkingTime><FromTime>13:00:00</FromTime><ToTime>17:00:00</ToTime></WorkingTime>
</WorkingTimes></WeekDay>
<WeekDay><DayType>5</DayType><DayWorking>1</DayWorking><WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime></WorkingTime>
<WorkingTime><FromTime>13:00:00</FromTime><ToTime>17:00:00</ToTime></WorkingTime>
</WorkingTimes></WeekDay>
<WeekDay><DayType>6</DayType><DayWorking>1</DayWorking><WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime></WorkingTime>
<WorkingTime><FromTime>13:00:00</FromTime><ToTime>17:00:00</ToTime></WorkingTime>
</WorkingTimes></WeekDay>
<WeekDay><DayType>7</DayType><DayWorking>0</DayWorking></WeekDay>
</WeekDays>
<Exceptions><Exception><Type>1</Type><DayWorking>0</DayWorking><TimePeriod><FromDate>2027-03-04T00:00:00</FromDate><ToDate>2027-03-05T23:59:00</ToDate></TimePeriod>
</Exception>
</Exceptions>
</Calendar>
<Calendar><UID>2</UID><Name>Calendar 2</Name><IsBaseCalendar>0</IsBaseCalendar><BaseCalendarUID>1</BaseCalendarUID><WeekDays></WeekDays>
<Exceptions><Exception><Type>6</Type><DayWorking>0</DayWorking><DaysOfWeek>4</DaysOfWeek><Period>2</Period><Occurrences>9</Occurrences><TimePeriod><FromDate>2027-03-01T00:00:00</FromDate><ToDate>2028-03-01T23:59:00</ToDate></TimePeriod>
</Exception>
</Exceptions>
</Calendar>
</Calendars>
<Tasks><Task><UID>1</UID><ID>1</ID><Name>Task 1</Name><OutlineLevel>1</OutlineLevel><Summary>1</Summary><Duration>PT0H0M0S</Duration></Task>
<Task><UID>2</UID><ID>2</ID><Name>Task 2</Name><OutlineLevel>2</OutlineLevel><Start>2027-03-01T08:00:00</Start><Finish>2027-03-02T17:00:00</Finish><Duration>PT16H0M0S</Duration></Task>
<Task><UID>3</UID><ID>3</ID><Name>Task 3</Name><OutlineLevel>2</OutlineLevel><CalendarUID>2</CalendarUID><ConstraintType>4</ConstraintType><ConstraintDate>2027-03-03T08:00:00</ConstraintDate><Duration>PT8H0M0S</Duration><PredecessorLink><PredecessorUID>2</PredecessorUID><Type>3</Type><LinkLag>4800</LinkLag><LagFormat>7</LagFormat></PredecessorLink>
</Task>
<Task><UID>4</UID><ID>4</ID><Name>Task 4</Name><OutlineLevel>1</OutlineLevel><Deadline>2027-03-19T17:00:00</Deadline><DurationFormat>6</DurationFormat><Duration>PT4H0M0S</Duration><PredecessorLink><PredecessorUID>1</PredecessorUID><Type>1</Type><LinkLag>0</LinkLag><LagFormat>7</LagFormat></PredecessorLink>
</Task>
</Tasks>
<Resources><Resource><UID>1</UID><Name>Crew 1</Name><CalendarUID>2</CalendarUID><MaxUnits>2</MaxUnits><Type>1</Type><AvailabilityPeriods><AvailabilityPeriod><AvailableFrom>2027-03-01T00:00:00</AvailableFrom><AvailableTo>2049-12-31T23:59:00</AvailableTo><AvailableUnits>2</AvailableUnits></AvailabilityPeriod>
</AvailabilityPeriods>
</Resource>
</Resources>
<Assignments><Assignment><UID>201</UID><TaskUID>2</TaskUID><ResourceUID>1</ResourceUID><Units>1</Units><WorkContour>8</WorkContour><TimephasedData><Type>1</Type><Start>2027-03-01T08:00:00</Start><Finish>2027-03-01T17:00:00</Finish><Value>PT8H0M0S</Value></TimephasedData>
</Assignment>
<Assignment><UID>301</UID><TaskUID>3</TaskUID><ResourceUID>1</ResourceUID><Units>0.5</Units></Assignment>
</Assignments>
</Project>
