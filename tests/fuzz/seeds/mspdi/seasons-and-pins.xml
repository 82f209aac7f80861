<?xml version="1.0" encoding="UTF-8"?>
<Project xmlns="http://schemas.microsoft.com/project"><Title>Yard</Title><StartDate>2027-03-01T08:00:00</StartDate><CalendarUID>1</CalendarUID><Calendars><Calendar><UID>2</UID><IsBaseCalendar>0</IsBaseCalendar><BaseCalendarUID>1</BaseCalendarUID><WorkWeeks><WorkWeek><TimePeriod><FromDate>2027-03-08T08:00:00</FromDate><ToDate>2027-03-19T08:00:00</ToDate></TimePeriod>
<WeekDays><WeekDay><DayType>2</DayType><DayWorking>1</DayWorking><WorkingTimes><WorkingTime><FromTime>22:00:00</FromTime><ToTime>06:00:00</ToTime></WorkingTime>
</WorkingTimes></WeekDay>
</WeekDays>
</WorkWeek>
</WorkWeeks>
<Exceptions><Exception><Type>3</Type><DayWorking>0</DayWorking><Month>2</Month><MonthItem>1</MonthItem><MonthPosition>4</MonthPosition><TimePeriod><FromDate>2027-01-01T00:00:00</FromDate><ToDate>2028-12-31T23:59:00</ToDate></TimePeriod>
</Exception>
<Exception><Type>4</Type><DayWorking>0</DayWorking><Period>2</Period><MonthDay>31</MonthDay><TimePeriod><FromDate>2027-01-01T00:00:00</FromDate><ToDate>2028-12-31T23:59:00</ToDate></TimePeriod>
</Exception>
<Exception><Type>7</Type><DayWorking>1</DayWorking><Period>9</Period><TimePeriod><FromDate>2027-01-01T00:00:00</FromDate><ToDate>2028-12-31T23:59:00</ToDate></TimePeriod>
</Exception>
</Exceptions>
</Calendar>
</Calendars>
<Tasks><Task><UID>1</UID><Duration>PT0H0M0S</Duration><Manual>1</Manual><Start>2027-03-02T08:00:00</Start><Finish>2027-03-05T08:00:00</Finish></Task>
<Task><UID>2</UID><Duration>PT9H0M0S</Duration><OutlineLevel>2</OutlineLevel><CalendarUID>2</CalendarUID></Task>
<Task><UID>3</UID><Duration>PT4H0M0S</Duration><OutlineLevel>2</OutlineLevel><ConstraintType>5</ConstraintType><ConstraintDate>2027-03-04T08:00:00</ConstraintDate></Task>
<Task><UID>4</UID><Duration>PT8H0M0S</Duration><Priority>1000</Priority><Start>2027-03-09T08:00:00</Start><Finish>2027-03-09T17:00:00</Finish><PredecessorLink><PredecessorUID>1</PredecessorUID><Type>3</Type><LinkLag>-50</LinkLag><LagFormat>19</LagFormat></PredecessorLink>
</Task>
<Task><UID>5</UID><Duration>PT8H0M0S</Duration><ConstraintType>3</ConstraintType><ConstraintDate>2027-03-12T08:00:00</ConstraintDate><LevelingDelay>10</LevelingDelay><PredecessorLink><PredecessorUID>4</PredecessorUID><Type>0</Type><LinkLag>600</LinkLag><LagFormat>8</LagFormat></PredecessorLink>
</Task>
<Task><UID>6</UID><Duration>PT1H0M0S</Duration><Active>0</Active></Task>
</Tasks>
<Resources><Resource><UID>1</UID><Name>Crew 1</Name><CalendarUID>2</CalendarUID></Resource>
<Resource><UID>2</UID><Name>Crew 2</Name><Type>0</Type></Resource>
</Resources>
<Assignments><Assignment><UID>201</UID><TaskUID>2</TaskUID><ResourceUID>1</ResourceUID><Units>1</Units></Assignment>
<Assignment><UID>401</UID><TaskUID>4</TaskUID><ResourceUID>1</ResourceUID><Units>2</Units></Assignment>
<Assignment><UID>502</UID><TaskUID>5</TaskUID><ResourceUID>2</ResourceUID><Units>1</Units></Assignment>
</Assignments>
</Project>
