\\ Random periodic cells for the differential check. Load after oracle.gp.
\\ One or two quadrilaterals with shaken nodes, cut along a diagonal or at an inner point, and then skewed.
shake() = [random(5)-2, random(5)-2]/12;
randomcell() = {
  my(across=1+random(2), offsets=vector(across,i,shake()), Ts=List(), b=(random(5)-2)/3);
  my(skew=[1,(random(5)-2)/4;(random(3)-1)/4,1], node=(i,j)->[i,j]+offsets[i%across+1]);
  for(i=0,across-1, my(q=[node(i,0),node(i+1,0),node(i+1,1),node(i,1)], cut=random(3), centre=[i+1/2,1/2]+shake());
    if(cut==2, for(k=1,4, listput(Ts,[q[k],q[k%4+1],centre])),
      listput(Ts,[q[1+cut],q[2+cut],q[3+cut]]); listput(Ts,[q[1+cut],q[3+cut],q[(3+cut)%4+1]])));
  [apply(T->apply(p->p*skew~,T),Vec(Ts)), skew*[across,0;0,1], [1+random(3),b;b,1]];
}
quoted(points) = apply(p->apply(c->Str(c),p),points);
\\ Writes the cell file, a line of flags and the baseline's rows.
randomcase(seed, folder) = {
  setrand(seed);
  my(cell=randomcell(), n=1+random(6), eqn=if(random(4),"laplace","poisson"), A=cell[3], file=Str(folder,"/",seed,".toml"));
  my(vertices=Set(concat(cell[1])), t=1+random(#cell[1]));
  write(file,"periods = ",quoted([cell[2][,1]~,cell[2][,2]~]),"\nvertices = ",quoted(vertices));
  write(file,"elements = ",apply(T->apply(p->setsearch(vertices,p),T),cell[1]));
  write(Str(folder,"/cases"),"--cell ",file," --degree ",n," --equation ",eqn," --element ",t," --coefficients ",A[1,1],",",A[1,2],",1");
  report(Str(seed),cell,n,eqn,[t]);
}
